package spindle.board.internal.chip;

/** Where an SPI chip is: the two numbers of {@code /dev/spidevN.M}. */
public record SpiAddress(int bus, int chipSelect) {
    @Override
    public String toString() {
        return "/dev/spidev" + bus + "." + chipSelect;
    }
}
