package org.cotidal.engine;

/** A fault in what the user gave. The message is shown as it is, so it names the input, file or line, and the cause. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public InputException(String message) {
        super(message);
    }

    public InputException(String message, Throwable cause) {
        super(message, cause);
    }
}
