/* The STM32F405 has 128K of RAM. These examples get 4K, stack included, to show that it is enough. */
MEMORY {
    FLASH : ORIGIN = 0x08000000, LENGTH = 1024K
    RAM   : ORIGIN = 0x20000000, LENGTH = 4K
}
