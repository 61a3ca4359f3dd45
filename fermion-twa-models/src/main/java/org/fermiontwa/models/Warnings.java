package org.fermiontwa.models;

import java.io.Serializable;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.slf4j.LoggerFactory;

/** Logs each message once. Thread-safe. */
final class Warnings implements Serializable {
    private final Set<String> logged = ConcurrentHashMap.newKeySet();

    void log(String message) {
        if (logged.add(message)) {
            LoggerFactory.getLogger(Lattice.class).warn("{}", message);
        }
    }
}
