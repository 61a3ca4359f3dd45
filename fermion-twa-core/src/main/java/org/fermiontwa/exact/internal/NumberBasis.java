package org.fermiontwa.exact.internal;

/** All ways to put some particles on the modes of one factor, numbered by the combinatorial number system. */
final class NumberBasis implements FockBasis {
    private final int modes;
    private final int particles;
    private final boolean bosonic;
    /** ways[m][k] states have k particles on the first m modes. Those that overflow are never reached. */
    private final long[][] ways;

    NumberBasis(int modes, int particles, boolean bosonic) {
        this.modes = modes;
        this.particles = particles;
        this.bosonic = bosonic;
        ways = new long[modes + 1][particles + 1];
        ways[0][0] = 1;
        for (int m = 1; m <= modes; m++) {
            for (int k = 0; k <= particles; k++) {
                ways[m][k] = ways[m - 1][k] + (k == 0 ? 0 : ways[bosonic ? m : m - 1][k - 1]);
            }
        }
    }

    /** The size, approximately and without overflow. */
    static double estimate(int modes, int particles, boolean bosonic) {
        int n = bosonic ? modes + particles - 1 : modes;
        double size = 1;
        for (int k = 1; k <= Math.min(particles, n - particles); k++) {
            size = size * (n - k + 1) / k;
        }
        return size;
    }

    @Override
    public int size() {
        return (int) ways[modes][particles];
    }

    @Override
    public boolean isBosonic() {
        return bosonic;
    }

    @Override
    public int indexOf(int[] occupations) {
        long index = 0;
        for (int m = modes - 1, left = particles; left > 0; m--) {
            for (int k = 0; k < occupations[m]; k++) {
                index += ways[m][left--];
            }
        }
        return (int) index;
    }

    @Override
    public int[] occupations(int index) {
        int[] occupations = new int[modes];
        long rest = index;
        for (int m = modes - 1, left = particles; left > 0; m--) {
            while (rest >= ways[m][left] && (bosonic || occupations[m] == 0)) {
                rest -= ways[m][left--];
                occupations[m]++;
            }
        }
        return occupations;
    }
}
