package dev.galilean.fields.heap;

import bench.Rounds;
import dev.galilean.testkit.Fork;
import java.io.IOException;
import java.lang.management.BufferPoolMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.function.ThrowingConsumer;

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
        if (!withShark) {
            printMemory(own, size);
            new Rounds(0, 3, () -> withDump(dump -> {})).printSeconds("chain: seconds of the JVM's dump alone", 0);
        }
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

    /** All that it allocates on the heap, garbage included, and the most that it has mapped at a time. */
    private static void printMemory(Runnable search, int size) {
        var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        BufferPoolMXBean mapped = ManagementFactory.getPlatformMXBeans(BufferPoolMXBean.class).stream()
                .filter(pool -> pool.getName().equals("mapped"))
                .findFirst()
                .orElseThrow();
        while (mapped.getCount() > 0) {
            System.gc();
        }
        CompletableFuture<Long> allocated = CompletableFuture.supplyAsync(() -> {
            long before = threads.getCurrentThreadAllocatedBytes();
            search.run();
            return threads.getCurrentThreadAllocatedBytes() - before;
        });
        long mostMapped = 0;
        while (!allocated.isDone()) {
            mostMapped = Math.max(mostMapped, mapped.getTotalCapacity());
            LockSupport.parkNanos(1_000_000);
        }
        System.out.printf(
                Locale.ROOT,
                "chain: %.1f MB allocated on the heap; %d MB mapped, or %d bytes for each object%n",
                allocated.join() / 1048576.0,
                mostMapped >> 20,
                mostMapped / size);
    }

    private static void withShark() {
        withDump(dump -> requireOne(
                SharkPeer.lengths(dump, Graphs.Target.class.getName()).size()));
    }

    private static void withDump(ThrowingConsumer<Path> reader) {
        try {
            Path dump = Files.createTempDirectory("chain").resolve("heap.hprof");
            try {
                Holders.Diagnostics.dump(dump);
                reader.accept(dump);
            } finally {
                Files.deleteIfExists(dump);
                Files.delete(dump.getParent());
            }
        } catch (Throwable e) {
            throw new IllegalStateException(e);
        }
    }

    private static void requireOne(int chains) {
        if (chains != 1) {
            throw new IllegalStateException(chains + " chains were found, not one");
        }
    }
}
