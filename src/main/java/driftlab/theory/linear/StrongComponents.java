package driftlab.theory.linear;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;

/** The groups of indices that all reach each other through a matrix's entries (Kosaraju's two searches). */
final class StrongComponents {
    private StrongComponents() {}

    /** The indices of each rise. */
    static List<int[]> of(SparseOperator matrix) {
        BitSet seen = new BitSet();
        List<Integer> finished = new ArrayList<>();
        IntStream.range(0, matrix.size()).forEach(root -> search(matrix.columns(), root, seen, finished));
        int[][] reversed = matrix.transposed().columns();
        seen.clear();
        List<int[]> components = new ArrayList<>();
        for (int n = finished.size() - 1; n >= 0; n--) {
            List<Integer> members = new ArrayList<>();
            search(reversed, finished.get(n), seen, members);
            if (!members.isEmpty()) {
                components.add(
                        members.stream().mapToInt(member -> member).sorted().toArray());
            }
        }
        return components;
    }

    /** Lists what it reaches, each after all that it leads to. */
    private static void search(int[][] edges, int root, BitSet seen, List<Integer> finished) {
        Deque<int[]> path = new ArrayDeque<>(seen.get(root) ? List.of() : List.of(new int[] {root, 0}));
        seen.set(root);
        while (!path.isEmpty()) {
            int[] top = path.element();
            if (top[1] == edges[top[0]].length) {
                finished.add(path.pop()[0]);
            } else if (!seen.get(edges[top[0]][top[1]++])) {
                int next = edges[top[0]][top[1] - 1];
                seen.set(next);
                path.push(new int[] {next, 0});
            }
        }
    }
}
