qc_add_module(vision vision/maths/opencv_module.cpp)
qc_use_opencv(qc_module_vision core imgproc)

# The pixel loops are written for the compiler's vectoriser, which needs these.
file(GLOB_RECURSE vision_sources CONFIGURE_DEPENDS ${CMAKE_CURRENT_LIST_DIR}/*/*.c)
set(vision_options -fno-math-errno -fno-trapping-math -fopenmp-simd)
if(NOT QC_SANITIZE)
    list(APPEND vision_options -O3)
endif()
set_source_files_properties(${vision_sources} PROPERTIES COMPILE_OPTIONS "${vision_options}")
