/* The flash holds every driver at once, but is small enough that the linker needs no long-branch stubs. */
MEMORY {
    FLASH : ORIGIN = 0x10000000, LENGTH = 4M
    RAM   : ORIGIN = 0x20000000, LENGTH = 256K
}
