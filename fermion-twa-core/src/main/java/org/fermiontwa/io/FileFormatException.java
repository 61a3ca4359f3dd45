package org.fermiontwa.io;

import java.io.IOException;

/** A file is damaged, malformed, ambiguous or past a stated limit. The message names the place and the cause. */
public final class FileFormatException extends IOException {
    /** With a message that names the place and the cause. */
    public FileFormatException(String message) {
        super(message);
    }
}
