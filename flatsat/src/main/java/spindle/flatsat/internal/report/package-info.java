/** Self-contained HTML reports with SVG plots. Start at {@link spindle.flatsat.internal.report.Page}. */
@NullMarked
package spindle.flatsat.internal.report;

import org.jspecify.annotations.NullMarked;
