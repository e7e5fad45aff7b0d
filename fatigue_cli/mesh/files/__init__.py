"""The result files of finite-element programs, each read whole or not at all."""
