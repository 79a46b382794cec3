package spindle.link.internal;

/**
 * What the configuration says of a link to a broker.
 *
 * @param bytesPerSec the most that may be sent; infinite if the link is to find that itself
 * @param compact whether only packets may cross it
 */
public record LinkBudget(double bytesPerSec, boolean compact) {
    public static final LinkBudget NONE = new LinkBudget(Double.POSITIVE_INFINITY, false);
}
