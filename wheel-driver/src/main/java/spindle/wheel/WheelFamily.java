package spindle.wheel;

import java.util.List;
import spindle.wheel.internal.icd.Icd;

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

    /** Returns the registers of every version of the family's electronics. */
    public List<Register> registers() {
        return Icd.of(this).registers();
    }

    public List<WheelMode> modes() {
        return Icd.of(this).modes();
    }

    /** Returns the diagnostic channels of every version of the family's electronics. */
    public List<DiagnosticChannel> channels() {
        return Icd.of(this).channels();
    }

    /** Returns the names of the reset reasons, indexed by their codes. */
    public List<String> resetReasons() {
        return Icd.of(this).resetReasons();
    }

    /** Returns the names of the fault flags, indexed by their bits. An RW3 has none. */
    public List<String> faultFlags() {
        return Icd.of(this).faultFlags();
    }
}
