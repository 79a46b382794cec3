package spindle.wheel;

/** The versions of a family's electronics that have some register or channel. */
public enum Electronics {
    ANY,
    /** An RW4 as in its ICD 1.1. */
    BEFORE_3A,
    /** An RW4 as in its ICD 1.4. */
    FROM_3A
}
