package spindle.wheel.internal.icd;

import java.util.List;

/** The RW3's tables. */
final class Rw3Tables {
    /** ICD 11.3. File or EDAC address, name, type, unit, access, range. */
    static final String REGISTERS = """
            0x00  COMMAND               FLOAT -            ro
            0x01  VA                    FLOAT V            ro
            0x04  PHASE_COMMON          FLOAT V            ro
            0x06  8V                    FLOAT V            ro
            0x07  VDD                   FLOAT V            ro
            0x08  VCC                   FLOAT V            ro
            0x0A  CURRENT_PHASE[0..2]   FLOAT A            ro
            0x10  TEMP0                 FLOAT C            ro
            0x12  TEMP[2..4]            FLOAT C            ro
            0x15  SPEED                 FLOAT rad/s        ro
            0x16  MOMENTUM              FLOAT N_m_s        ro
            0x17  SCRUB_INDEX           U32   -            state 0..1535
            0x18  SEU_COUNT             FLOAT -            state 0..
            0x19  BUS_STATUS            FLOAT -            ro
            0x1A  PWM                   FLOAT -            ro
            0x1B  HALL_DIGITAL          FLOAT -            ro
            0x1C  CONTROL_TIME          FLOAT ticks        ro
            0x1D  OSCILLATOR_CALIBRATE  FLOAT -            ro
            0x1E  TARGET_CURRENT        FLOAT A            ro
            0x1F  MEASURED_CURRENT      FLOAT A            ro
            0x20  SPEED_P_GAIN          FLOAT A_s/rad      ro
            0x21  SPEED_I_GAIN          FLOAT A/rad        ro
            0x22  SPEED_D_GAIN          FLOAT A_s2/rad     ro
            0x23  ADC_I_GAIN            FLOAT -            param
            0x24  ADC_P_GAIN            FLOAT -            param
            0x25  MAX_GAIN_SPEED        FLOAT rad/s        param 0..
            0x26  MIN_GAIN_SPEED        FLOAT rad/s        param 0..
            0x27  TEST_TONE             FLOAT -            state
            0x28  INERTIA               FLOAT kg_m2        param 1e-9..
            0x29  MOTOR_KT              FLOAT N_m/A        param 1e-9..
            0x2A  GAIN_SCHEDULE[1..4]   FLOAT -            param
            0x2E  PROPORTIONAL_OVERRIDE FLOAT A_s/rad      param
            0x2F  CONTROL_TYPE          FLOAT -            param
            0x30  BUS_MIN_THRESHOLD     FLOAT V            param
            0x31  BUS_MAX_THRESHOLD     FLOAT V            param
            0x32  MAX_SPEED_AGE         FLOAT s            param 0..
            0x33  LIMIT_SPEED[1..2]     FLOAT rad/s        param 0..
            0x35  LIMIT_CURRENT         FLOAT A            param 0..2.999
            0x36  TURNON_RATE           FLOAT counts/frame param 1..
            0x37  OSCILLATOR_TOLERANCE  FLOAT -            param 0..
            0x38  CURRENT_BYPASS        FLOAT -            param
            0x39  BYPASS_GAIN           FLOAT -            param
            0x3A  BYPASS_STEP           FLOAT -            param
            0x3B  SINUSOID_PHASE        FLOAT rad          state
            0x3C  SINUSOID_FREQ         FLOAT Hz           param 0..
            0x3D  SINUSOID_OFFSET       FLOAT rad/s        param
            0x3E  CURRENT_IIR_CONSTANT  FLOAT -            param 0..1
            0x3F  VOLTAGE_IIR_CONSTANT  FLOAT -            param 0..1
            0x40  PREVIOUS_SPEED        FLOAT rad/s        ro
            0x41  SPEED_INTEGRATOR      FLOAT A            state
            0x42  SPEED_LAST_ERROR      FLOAT rad/s        ro
            0x43  ACCEL_TARGET          FLOAT rad/s        state
            0x4A  HALL_TRANSITION       FLOAT -            ro
            0x4B  TORQUE_T[0..4]        FLOAT N_m          ro
            0x50  SFFT_STEP_NUMBER      U32   -            state
            0x51  SFFT_STEP_TIMER       FLOAT s            state 0..
            0x52  SFFT_TELEM_COUNT      U32   -            state
            0x5C0 CRC                   U16   -            ro
            0x5C2 LOAD_SOURCE           U8    -            ro
            0x5C3 MODE                  U8    -            ro
            0x5C4 STARTUP_IO            U40   -            ro
            0x5C9 FLOATING_IO           U40   -            ro
            0x5CE HALL_IMPOSSIBLE       U8    -            state
            0x5CF HALL_SKIP             U8    -            state
            0x5D0 CONTROL_OVERFLOW      U8    -            state
            0x5D1 SPEED_TABLE_SIZE      U8    -            ro
            0x5D2 USED_TABLE_SIZE       U8    -            ro
            0x5D3 SMBUS_ABORT           U8    -            state
            0x5D4 SMBUS_TIMEOUT         U8    -            state
            0x5D5 SMBUS_STOP            U8    -            state
            0x5D6 IDLE_INHIBIT          U8    -            param
            0x5D7 REALTIME_DELAY        U8    -            param 0..32
            0x5DB TEMPSENSE_INHIBIT     U8    -            param
            0x5DC BUSOFF_REASON         U8    -            ro
            0x5DD ANALOG_HALL_DISABLE   U8    -            param
            0x5DE ADC_REGISTER_REFRESH  U8    -            state
            0x5F0 CURRENT_THRESHOLD     FLOAT A            param 0..
            0x5F4 CURRENT_FILTER        FLOAT A            ro
            0x5F8 VOLTAGE_THRESHOLD     FLOAT V2           param 0..
            0x5FC VOLTAGE_FILTER        FLOAT V2           ro
            """;

    /** ICD 11.4. Number, name, unit, range. */
    static final String MODES = """
            0x00 IDLE            -      ignored
            0x01 PWM             -      -1..1
            0x02 CURRENT         A      -2.5..2.5
            0x03 SPEED           rad/s
            0x04 PWM_H[1..6]     -      -1..1
            0x0A CURRENT_H[1..6] A      -2.5..2.5
            0x10 ACCEL           rad/s2
            0x11 MOMENTUM        N_m_s
            0x12 TORQUE          N_m
            0x13 BURNIN          step   0..
            0x14 SFFT            step   0..
            0x15 LIFE            step   0..
            0x16 STORE_FILES     -      0|1
            0x17 DEFAULT_FILES   -      0|1
            0x18 PWM_P[0..2]     -      -1..1
            0x1B SWITCH_OFF      -      ignored
            0x1C SWITCH_A        -      ignored
            0x1D SWITCH_B        -      ignored
            0x1E SWITCH_HIGHEST  -      ignored
            0x1F SOAK            step   0..
            0x20 REPEAT          -      ignored
            0x21 COMPLETE        -      ignored
            0x22 TORQUE_TEST     -      -1..1
            0x23 CURRENT_TEST    -      -1..1
            0x24 AUX[1..2]       step   0..
            0x26 BRAKE           A      -2.5..2.5
            0x27 BRAKE_H[1..6]   A      -2.5..2.5
            0x2D BLEND           A      -2.5..2.5
            0x2E BLEND_H[1..6]   A      -2.5..2.5
            0x34 SINUSOID        rad/s
            """;

    /** ICD 11.2. Channels 2 to 6 are the application's own port, or the bootloader's RS485_0. */
    static final String CHANNELS = """
            0x00 RESET_REASON
            0x01 RESET_COUNT
            0x02 FRAMING_ERRORS
            0x03 RUNTS
            0x04 OVERSIZE
            0x05 BAD_CRC
            0x06 OVERFLOW
            0x07 RS485_1_FRAMING_ERRORS
            0x08 RS485_1_RUNTS
            0x09 RS485_1_OVERSIZE
            0x0A RS485_1_BAD_CRC
            0x0B RS485_1_OVERFLOW
            0x0C CAN_0_FRAMING_ERRORS
            0x0D CAN_0_RUNTS
            0x0E CAN_0_OVERSIZE
            0x0F CAN_0_BAD_CRC
            0x10 CAN_0_OVERFLOW
            """;

    static final List<String> RESET_REASONS =
            List.of("POWER_CYCLE", "FLASH_ERROR", "COMPARATOR", "WATCHDOG", "MISSING_CLOCK", "RESET_PIN", "SOFTWARE");

    /** ICD 11.1. */
    static final List<Area> MEMORY = List.of(
            new Area("bootloader flash", 0x00000000L, 0x00001FFFL, Area.Kind.PROTECTED),
            new Area("program flash", 0x00002000L, 0x0000F9FFL, Area.Kind.PROGRAM),
            new Area("stored parameters", 0x0000FA00L, 0x0000FFFFL, Area.Kind.PARAMETERS),
            new Area("extended program flash", 0x00010000L, 0x0001F9FFL, Area.Kind.PROGRAM),
            new Area("upper bootloader flash", 0x0001FA00L, 0x0001FBFFL, Area.Kind.PROTECTED),
            new Area("IRAM", 0x01000000L, 0x010000FFL, Area.Kind.RAM),
            new Area("XRAM", 0x02000000L, 0x02001FFFL, Area.Kind.RAM),
            new Area("SFR bank 00h", 0x03000080L, 0x030000FFL, Area.Kind.HARDWARE),
            new Area("SFR bank 0Ch", 0x030C0080L, 0x030C00FFL, Area.Kind.HARDWARE),
            new Area("SFR bank 0Fh", 0x030F0080L, 0x030F00FFL, Area.Kind.HARDWARE),
            new Area("SFR bank 10h", 0x03100080L, 0x031000FFL, Area.Kind.HARDWARE));

    private Rw3Tables() {}
}
