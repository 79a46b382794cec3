/**
 * Files from and for the ground, in one folder. {@link spindle.app.internal.files.FileTask} runs on the flight thread,
 * and gives all work on the {@link spindle.app.internal.files.FileStore} to a worker.
 */
@NullMarked
package spindle.app.internal.files;

import org.jspecify.annotations.NullMarked;
