package bench;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;

/** Times several pieces of work side by side: each round runs them all, starting with another each time. */
public final class Rounds {
    private final double[][] seconds;

    public Rounds(int warmUp, int measured, Runnable... work) {
        seconds = new double[work.length][measured];
        for (int round = -warmUp; round < measured; round++) {
            for (int turn = 0; turn < work.length; turn++) {
                int i = Math.floorMod(round + turn, work.length);
                System.gc();
                long start = System.nanoTime();
                work[i].run();
                if (round >= 0) {
                    seconds[i][round] = (System.nanoTime() - start) / 1e9;
                }
            }
        }
    }

    /** Prints how long one piece of work took over another, round by round. */
    public void printRatio(String label, int work, int over) {
        print(
                label,
                IntStream.range(0, seconds[work].length)
                        .mapToDouble(round -> seconds[work][round] / seconds[over][round])
                        .toArray());
    }

    public void printSeconds(String label, int work) {
        print(label, seconds[work].clone());
    }

    private static void print(String label, double[] values) {
        Arrays.sort(values);
        System.out.printf(
                Locale.ROOT,
                "%-72s %5.2f (%.2f to %.2f)%n",
                label,
                values[values.length / 2],
                values[values.length / 4],
                values[values.length * 3 / 4]);
    }
}
