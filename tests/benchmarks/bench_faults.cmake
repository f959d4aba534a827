target_sources(${target} PRIVATE fixtures/sim/verdicts.c)
