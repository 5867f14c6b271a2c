package dev.galilean.fields.heap;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Seeded random graphs that hang from a static field, with targets at some of their nodes. */
final class Graphs {
    static Node root;

    static final class Node {
        Node left;
        Node right;
        Object load;
    }

    static final class Target {
        final long id;

        Target(long id) {
            this.id = id;
        }
    }

    private Graphs() {}

    /** A target's id is its index. Some are out of reach, and some are held only weakly. */
    static List<Watched> build(int seed, int size, int targets) {
        Random random = new Random(seed);
        Node[] nodes = new Node[size];
        Arrays.setAll(nodes, i -> new Node());
        for (Node node : nodes) {
            node.left = nodes[random.nextInt(size)];
            node.right = nodes[random.nextInt(size)];
        }
        List<Watched> watched = new ArrayList<>();
        for (int id = 0; id < targets; id++) {
            Target target = new Target(id);
            nodes[random.nextInt(size)].load = id % 5 == 4 ? new WeakReference<>(target) : target;
            watched.add(new Watched(target));
        }
        root = nodes[0];
        return watched;
    }
}
