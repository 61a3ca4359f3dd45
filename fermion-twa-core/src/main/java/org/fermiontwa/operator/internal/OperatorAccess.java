package org.fermiontwa.operator.internal;

import java.util.List;
import org.fermiontwa.internal.Conversion;
import org.fermiontwa.operator.Drive;
import org.fermiontwa.operator.Operator;

/** How other packages convert between the public values of {@code operator} and their representations. */
public final class OperatorAccess {
    public static final Conversion<Operator, LadderSum> OPERATORS = new Conversion<>(() -> Operator.constant(0));

    /** A drive, and in order the drives whose product it is. */
    public static final Conversion<Drive, List<Drive>> DRIVE_FACTORS = new Conversion<>(() -> Drive.constant(0));

    private OperatorAccess() {}

    public static LadderSum unwrap(Operator operator) {
        return OPERATORS.unwrap(operator);
    }

    public static Operator operator(LadderSum sum) {
        return OPERATORS.wrap(sum);
    }
}
