/** Self-contained HTML reports with SVG plots. Start at {@link spindle.wheeltool.internal.report.Page}. */
@NullMarked
package spindle.wheeltool.internal.report;

import org.jspecify.annotations.NullMarked;
