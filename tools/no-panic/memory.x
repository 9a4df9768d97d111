/* Room for every driver at once, with every call in reach of a plain branch. */
MEMORY {
    FLASH : ORIGIN = 0x10000000, LENGTH = 4M
    RAM   : ORIGIN = 0x20000000, LENGTH = 256K
}
