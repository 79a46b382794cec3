package spindle.ground.internal.web;

import java.io.IOException;
import java.io.OutputStream;

/** An answer that is not JSON. It is written as it is made, since it may be long. */
record Download(String type, Body body) {
    interface Body {
        void writeTo(OutputStream out) throws IOException;
    }
}
