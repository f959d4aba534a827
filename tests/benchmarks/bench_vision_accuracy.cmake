target_sources(${target} PRIVATE station/vision/rig.c station/vision/trial.c)
