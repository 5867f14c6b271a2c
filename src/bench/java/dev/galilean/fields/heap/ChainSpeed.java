package dev.galilean.fields.heap;

import bench.Rounds;
import dev.galilean.testkit.Fork;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Times a heap dump and the search for one chain. Each size has a JVM of its own, with a heap to match. */
public final class ChainSpeed {
    private static final int SMALL = 2_000_000;

    private ChainSpeed() {}

    public static void run() throws IOException, InterruptedException {
        fork(SMALL, 256, false);
        // Shark runs out of memory on this graph in 256 MB.
        fork(SMALL, 512, true);
        fork(10 * SMALL, 1024, false);
    }

    private static void fork(int size, int megabytes, boolean withShark) throws IOException, InterruptedException {
        Fork fork = new Fork().optimizing().option("-Xmx" + megabytes + "m").option("-XX:+UseG1GC");
        if (fork.builder(ChainSpeed.class, String.valueOf(size), String.valueOf(withShark))
                        .inheritIO()
                        .start()
                        .waitFor()
                != 0) {
            throw new IllegalStateException("The benchmark failed at " + size + " objects");
        }
    }

    public static void main(String[] arguments) {
        int size = Integer.parseInt(arguments[0]);
        List<Watched> watched = List.of(farthestInTree(size));
        Runnable own = () ->
                requireOne(Holders.of(watched, Long.MAX_VALUE, text -> text).size());
        boolean withShark = Boolean.parseBoolean(arguments[1]);
        Rounds rounds = withShark ? new Rounds(1, 5, own, ChainSpeed::withShark) : new Rounds(1, 3, own);
        rounds.printSeconds("chain: seconds at " + size + " objects", 0);
        if (withShark) {
            rounds.printSeconds("chain: seconds with Shark", 1);
            rounds.printRatio("chain: over Shark", 0, 1);
        }
    }

    /** At the last leaf, so that a search sees every node. */
    private static Watched farthestInTree(int size) {
        Graphs.Node[] nodes = new Graphs.Node[size];
        for (int i = size - 1; i >= 0; i--) {
            nodes[i] = new Graphs.Node();
            nodes[i].left = 2 * i + 1 < size ? nodes[2 * i + 1] : null;
            nodes[i].right = 2 * i + 2 < size ? nodes[2 * i + 2] : null;
        }
        Graphs.root = nodes[0];
        nodes[size - 1].load = new Graphs.Target(0);
        return new Watched(nodes[size - 1].load);
    }

    private static void withShark() {
        try {
            Path dump = Files.createTempDirectory("chain").resolve("heap.hprof");
            try {
                Holders.Diagnostics.dump(dump);
                requireOne(
                        SharkPeer.lengths(dump, Graphs.Target.class.getName()).size());
            } finally {
                Files.deleteIfExists(dump);
                Files.delete(dump.getParent());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void requireOne(int chains) {
        if (chains != 1) {
            throw new IllegalStateException(chains + " chains were found, not one");
        }
    }
}
