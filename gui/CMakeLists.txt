# The operator app.
