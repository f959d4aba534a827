target_sources(${target} PRIVATE station/vision/rig.c)
