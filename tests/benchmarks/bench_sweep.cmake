target_sources(${target} PRIVATE station/run/rig.c)
