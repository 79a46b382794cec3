package spindle.wheel.internal.icd;

import java.util.List;

/** The RW4's tables. A last column of {@code old} or {@code 3A} names the only electronics with that row. */
final class Rw4Tables {
    /** ICD 12.4. File or EDAC address, name, type, unit, access, range. */
    static final String REGISTERS = """
            0x00  COMMAND                FLOAT -          ro
            0x03  VBUS                   FLOAT V          ro
            0x07  VDD                    FLOAT V          ro    - 3A
            0x08  VCC                    FLOAT V          ro
            0x09  6V                     FLOAT V          ro    - 3A
            0x10  TEMP0                  FLOAT C          ro
            0x11  TEMP1                  FLOAT C          ro    - 3A
            0x12  TEMP2                  FLOAT C          ro
            0x13  TEMP3                  FLOAT C          ro
            0x15  SPEED                  FLOAT rad/s      ro
            0x16  MOMENTUM               FLOAT N_m_s      ro
            0x1A  PWM                    FLOAT -          ro
            0x1B  HALL_DIGITAL           FLOAT -          ro
            0x1D  ADC_CALIBRATE          FLOAT -          ro    - old
            0x20  SPEED_P_GAIN           FLOAT A_s/rad    ro
            0x21  SPEED_I_GAIN           FLOAT A/rad      ro
            0x22  SPEED_D_GAIN           FLOAT A_s2/rad   ro
            0x25  MAX_GAIN_SPEED         FLOAT rad/s      param 0..
            0x26  MIN_GAIN_SPEED         FLOAT rad/s      param 0..
            0x28  INERTIA                FLOAT kg_m2      param 1e-9..
            0x29  MOTOR_KT               FLOAT N_m/A      param 1e-9..
            0x2A  GAIN_SCHEDULE[1..4]    FLOAT -          param
            0x2E  PROPORTIONAL_OVERRIDE  FLOAT A_s/rad    param
            0x2F  CONTROL_TYPE           FLOAT -          param
            0x32  MAX_SPEED_AGE          FLOAT s          param 0..
            0x33  LIMIT_SPEED            FLOAT rad/s      param 0..
            0x35  LIMIT_CURRENT          FLOAT A          param 0..
            0x39  MOTOR_RESISTANCE       FLOAT ohm        param 1e-9..
            0x3B  SINUSOID_PHASE         FLOAT rad        state
            0x3C  SINUSOID_FREQ          FLOAT Hz         param 0..
            0x3D  SINUSOID_OFFSET        FLOAT rad/s_or_V param
            0x40  PREVIOUS_SPEED         FLOAT rad/s      ro
            0x41  SPEED_INTEGRATOR       FLOAT A          state
            0x42  SPEED_LAST_ERROR       FLOAT rad/s      ro
            0x43  ACCEL_TARGET           FLOAT rad/s      state
            0x4B  TORQUE_T[0..4]         FLOAT N_m        ro
            0x5A  SLEEP_DUTY             FLOAT -          ro
            0x5B  DCDC_FREQ              FLOAT Hz         ro
            0x5E  DRIVE_FREQ             FLOAT Hz         param 0|100000..300000
            0x61  RESPONSE_AMPLITUDE     FLOAT rad/s      ro
            0x62  RESPONSE_PHASE         FLOAT rad        ro
            0x64  KT_ESTIMATE            FLOAT N_m/A      ro
            0x65  R_ESTIMATE             FLOAT ohm        ro
            0x66  DV_ESTIMATE            FLOAT V          ro
            0x67  DRY_FRICTION_ESTIMATE  FLOAT N_m        ro
            0x68  WET_FRICTION_ESTIMATE  FLOAT N_m_s      ro
            0x69  AERO_FRICTION_ESTIMATE FLOAT N_m_s2     ro
            0x6A  RUNDOWN_TIME           FLOAT s          ro
            0x70  FAULT_OVERTEMP0        FLOAT C          param
            0x71  FAULT_UNDERTEMP2       FLOAT C          param
            0x72  FAULT_OVERTEMP3        FLOAT C          param
            0x73  FAULT_TEMP_DELTA       FLOAT C          param 0..
            0x74  FAULT_OVERSPEED        FLOAT rad/s      param 0..
            0x75  FAULT_OVERCURRENT      FLOAT A          param 0..
            0x80  TEMP_R0                FLOAT ohm        ro
            0x81  TEMP_R[2..3]           FLOAT ohm        ro
            0x83  ADC_RAW_VBUS           FLOAT -          ro
            0x84  ADC_RAW_VCC            FLOAT -          ro
            0x85  ADC_RAW_TEMP0          FLOAT -          ro    - old
            0x86  ADC_RAW_TEMP[2..3]     FLOAT -          ro    - old
            0x88  ADC_RAW_CALIBRATE      FLOAT -          ro    - old
            0x85  ADC_RAW_6V             FLOAT -          ro    - 3A
            0x86  ADC_RAW_TEMP[0..3]     FLOAT -          ro    - 3A
            0x8A  ADC_RAW_CALIBRATE      FLOAT -          ro    - 3A
            0x5C3 MODE                   U8    -          ro
            0x5CE HALL_IMPOSSIBLE        U8    -          state
            0x5CF HALL_SKIP              U8    -          state
            0x5D0 CONTROL_OVERFLOW       U8    -          state
            0x5D1 SPEED_TABLE_SIZE       U8    -          ro
            0x5D2 USED_TABLE_SIZE        U8    -          ro
            0x5D6 IDLE_INHIBIT           U8    -          param
            0x5D7 FLAGS_ACTIVE           U8    -          ro
            0x5D8 FAULTS_MASK            U8    -          param
            0x5D9 FLAG_OVERTEMP0         U8    -          state 0|1
            0x5DA FLAG_UNDERTEMP2        U8    -          state 0|1
            0x5DB FLAG_OVERTEMP3         U8    -          state 0|1
            0x5DC FLAG_TEMP_DELTA        U8    -          state 0|1
            0x5DD FLAG_OVERSPEED         U8    -          state 0|1
            0x5DE FLAG_OVERCURRENT       U8    -          state 0|1
            0x5DF FLAG_HALL_ERROR        U8    -          state 0|1
            0x5E0 HALT                   U8    -          state
            0x5E1 RESET_ENABLE           U8    -          param 0..7
            0x5E2 RESTART_MASK           U8    -          param - old
            0x5E3 STARTUP_DELAY          U8    frames     state
            0x5E4 LOCKUP                 U8    -          state - 3A
            """;

    /** ICD 12.5. Number, name, unit, range. Volts are bounded by the top of the supply's range (7.3). */
    static final String MODES = """
            0x00 IDLE             -      ignored
            0x01 PWM              -      -1..1
            0x02 VOLTAGE          V      -34..34
            0x03 SPEED            rad/s
            0x04 PWM_H[1..6]      -      0..1
            0x0A VOLTAGE_H[1..6]  V      0..34
            0x10 ACCEL            rad/s2
            0x11 MOMENTUM         N_m_s
            0x12 TORQUE           N_m
            0x16 STORE_FILES      -      0|1|2
            0x17 DEFAULT_FILES    -      0|1
            0x18 PWM_P[0..2]      -      0..1
            0x34 SINUSOID_SPEED   rad/s
            0x35 SINUSOID_VOLTAGE V      -34..34
            0x36 RUNDOWN          -      0|1
            """;

    /** ICD 12.3. */
    static final String CHANNELS = """
            0x00 RESET_REASON old
            0x01 RESET_COUNT  old
            0x02 DATA_RAM_SEU
            0x03 PROGRAM_RAM_SEU
            0x04 BOOTLOADER_RETRIES
            0x05 SERIAL_NUMBER
            0x06 FRAM_STATUS
            0x07 RS485_0_FRAMING_ERRORS
            0x08 RS485_0_RUNTS
            0x09 RS485_0_OVERSIZE
            0x0A RS485_0_BAD_CRC
            0x0B RS485_0_OVERFLOW
            0x0C RS485_0_INCOMING_DISCARDED
            0x0D RS485_0_OUTGOING_DISCARDED
            0x0E RS485_1_FRAMING_ERRORS
            0x0F RS485_1_RUNTS
            0x10 RS485_1_OVERSIZE
            0x11 RS485_1_BAD_CRC
            0x12 RS485_1_OVERFLOW
            0x13 RS485_1_INCOMING_DISCARDED
            0x14 RS485_1_OUTGOING_DISCARDED
            0x15 FAULT_R[0..3]    old
            0x19 FAULT_R12        old
            0x1A FAULT_LR         old
            0x1B FAULT_PC         old
            0x1C FAULT_XPSR       old
            0x1D RESTART_ADDRESS  old
            0x1E RESTART_MASK     old
            0x1F DATA_RAM_SEU2    3A
            0x21 UPTIME_CS        3A
            0x23 RS485_0_INCOMING 3A
            0x24 RS485_0_OUTGOING 3A
            0x28 RS485_1_INCOMING 3A
            0x29 RS485_1_OUTGOING 3A
            """;

    static final List<String> RESET_REASONS =
            List.of("POWER_ON", "RESET_PIN", "LOCKUP", "WATCHDOG", "MEMERR", "INIT_COMMAND", "HARDFAULT", "UNKNOWN");

    /** ICD 12.4.46. */
    static final List<String> FAULT_FLAGS =
            List.of("OVERTEMP0", "UNDERTEMP2", "OVERTEMP3", "TEMP_DELTA", "OVERSPEED", "OVERCURRENT", "HALL_ERROR");

    /** ICD 12.2. */
    static final List<Area> MEMORY = List.of(
            new Area("program RAM", 0x00000000L, 0x0001FFFFL, Area.Kind.RAM),
            new Area("data RAM", 0x10000000L, 0x10007FFFL, Area.Kind.RAM),
            new Area("bootloader FRAM", 0x20000000L, 0x2003FFFFL, Area.Kind.PROTECTED),
            new Area("user FRAM", 0x20040000L, 0x2007FFFFL, Area.Kind.PROGRAM),
            new Area("hardware registers", 0x40000000L, 0xFFFFFFFFL, Area.Kind.HARDWARE));

    private Rw4Tables() {}
}
