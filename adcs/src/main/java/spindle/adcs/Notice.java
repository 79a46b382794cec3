package spindle.adcs;

/** Something that operators should hear of. Later versions may add more. */
public enum Notice {
    ATTITUDE_FOUND,
    ATTITUDE_LOST,
    /** The filter had gone astray, and has started again. */
    DIVERGED,
    GYRO_DISTRUSTED,
    GYRO_TRUSTED,
    /** The Sun sensor, the magnetometer or the star tracker disagrees with the others, and is left out for now. */
    SENSOR_DOUBTED,
    /** The number of wheels in control has changed. */
    WHEELS_CHANGED,
    /** The wheels cannot be used, so the coils only slow the body. */
    FELL_BACK,
    /** The coils made things worse, and stay off until {@link Adcs#reset}. */
    COILS_STOPPED,
    /** The wheels made the rate grow, and keep their speed until {@link Adcs#reset}. */
    WHEELS_STOPPED
}
