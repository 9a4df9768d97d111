/* The emulator starts at the vector table, so the boot loader's 256 bytes stay empty. */
MEMORY {
    FLASH : ORIGIN = 0x10000100, LENGTH = 2048K - 0x100
    RAM   : ORIGIN = 0x20000000, LENGTH = 256K
}
