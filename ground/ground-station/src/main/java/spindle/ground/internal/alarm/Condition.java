package spindle.ground.internal.alarm;

/**
 * Something that is wrong.
 *
 * @param key is the same for a fault whether a value or an event shows it, so that it makes one alarm
 * @param search a text that the events about it have
 */
record Condition(String key, boolean critical, String title, String detail, String search) {}
