package spindle.ground.internal.alarm;

/**
 * Something that is wrong.
 *
 * @param key is the same for a fault whether a value or an event shows it, so that it makes one alarm
 * @param search a text that the events about it have
 */
record Condition(String key, boolean critical, String title, String detail, String search) {
    private static final int LONGEST_TEXT = 500;

    Condition {
        title = title.substring(0, Math.min(title.length(), LONGEST_TEXT));
        detail = detail.substring(0, Math.min(detail.length(), LONGEST_TEXT));
    }

    Condition withDetail(String words) {
        return new Condition(key, critical, title, words, search);
    }
}
