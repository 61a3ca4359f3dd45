package org.fermiontwa;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.fermiontwa.ensemble.internal.EnsembleAccess;
import org.fermiontwa.ensemble.internal.scheduling.Controls;
import org.fermiontwa.operator.internal.OperatorAccess;
import org.fermiontwa.operator.internal.Polynomial;
import org.fermiontwa.phasespace.internal.Coordinates;
import org.fermiontwa.phasespace.internal.Layout;
import org.fermiontwa.phasespace.internal.PhaseSpaceAccess;
import org.fermiontwa.state.internal.GaussianState;
import org.fermiontwa.state.internal.StateAccess;
import org.junit.jupiter.api.Test;

class AccessTest {
    /** Makes a value of each package before anything else has used that package. */
    public static final class FirstUse implements Supplier<List<Object>> {
        @Override
        public List<Object> get() {
            return List.of(
                    OperatorAccess.operator(null),
                    PhaseSpaceAccess.gradient(Coordinates.zero(new Layout.Builder(1, 0).build())),
                    PhaseSpaceAccess.point(Coordinates.zero(new Layout.Builder(1, 0).build())),
                    PhaseSpaceAccess.symbol(Polynomial.ZERO),
                    StateAccess.STATES.wrap(GaussianState.of(0, List.of())),
                    EnsembleAccess.options(Controls.defaults()));
        }
    }

    @Test
    void anAccessorMayBeTheFirstToUseItsPackage() throws Exception {
        List<URL> path = new ArrayList<>();
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator)) {
            path.add(Path.of(entry).toUri().toURL());
        }
        try (URLClassLoader fresh =
                new URLClassLoader(path.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
            Supplier<?> use = (Supplier<?>)
                    fresh.loadClass(FirstUse.class.getName()).getConstructor().newInstance();
            assertThat(((List<?>) use.get())
                            .stream().map(value -> value.getClass().getSimpleName()))
                    .containsExactly("Operator", "Gradient", "PhasePoint", "Symbol", "InitialState", "RunOptions");
        }
    }
}
