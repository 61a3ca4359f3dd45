package org.fermiontwa.operator;

import org.fermiontwa.operator.internal.LadderSum;
import org.fermiontwa.operator.internal.OperatorAccess;

/** Opens this package's values to {@link OperatorAccess}. */
final class OperatorBridge implements OperatorAccess.Bridge {
    @Override
    public LadderSum unwrap(Operator operator) {
        return operator.sum();
    }

    @Override
    public Operator operator(LadderSum sum) {
        return new Operator(sum);
    }
}
