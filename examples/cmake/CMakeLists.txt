# cmake -B build && cmake --build build && build/badge
cmake_minimum_required(VERSION 3.20) # the first whose Makefiles take a DEPFILE
project(badge C)

find_program(LCDIMG lcdimg REQUIRED)

# The manifest says where the header goes. Given its absolute path, lcdimg writes
# absolute paths into the depfile, which then suits a build folder anywhere.
set(manifest "${CMAKE_CURRENT_SOURCE_DIR}/lcdimg.toml")
set(assets "${CMAKE_CURRENT_SOURCE_DIR}/generated/assets.h")
set(depfile "${CMAKE_CURRENT_BINARY_DIR}/assets.d")

add_custom_command(
    OUTPUT "${assets}"
    COMMAND "${LCDIMG}" build "${manifest}" --depfile "${depfile}"
    # lcdimg leaves an unchanged output alone, so this tells Make that it is current.
    COMMAND "${CMAKE_COMMAND}" -E touch "${assets}"
    DEPENDS "${manifest}"
    DEPFILE "${depfile}"
    VERBATIM)

add_executable(badge main.c "${assets}")
target_include_directories(badge PRIVATE generated)
