package spindle.wheel;

/** Wheels that share an interface control document. */
public enum WheelFamily {
    RW3(0x00002000),
    RW4(0x20050000);

    private final int applicationAddress;

    WheelFamily(int applicationAddress) {
        this.applicationAddress = applicationAddress;
    }

    /** Returns the address that INIT is given to start the factory's application. */
    public int applicationAddress() {
        return applicationAddress;
    }
}
