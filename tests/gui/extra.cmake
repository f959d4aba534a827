target_link_libraries(${target} PRIVATE qc_gui)
add_dependencies(${target} oledqc-gui)
set(launcher xvfb-run --auto-servernum "--server-args=-screen 0 1920x1080x24 -nolisten tcp")
