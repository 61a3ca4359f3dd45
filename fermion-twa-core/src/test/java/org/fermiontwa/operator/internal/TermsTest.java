package org.fermiontwa.operator.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class TermsTest {
    @Test
    void termsThatComeSortedEqualThoseThatDoNot() {
        Terms sorted = new Terms.Builder(9, 9)
                .add(new int[] {1}, -0.0, 1)
                .add(new int[] {2}, 2, -0.0)
                .build();
        assertThat(sorted)
                .isEqualTo(new Terms.Builder()
                        .add(new int[] {2}, 2, 0)
                        .add(new int[] {1}, 0, 1)
                        .build());
    }

    @Test
    void aBuilderThatGoesOnLeavesItsEarlierResultAlone() {
        Terms.Builder builder = new Terms.Builder(1, 1).add(new int[] {1}, 1, 0);
        Terms earlier = builder.build();
        Terms later = builder.add(new int[0], 5, 0).add(new int[] {1}, 2, 0).build();
        assertThat(earlier)
                .isEqualTo(new Terms.Builder().add(new int[] {1}, 1, 0).build());
        assertThat(later.re(later.find(new int[] {1}))).isEqualTo(3);
    }
}
