package io.github.alfec.stream.demux;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * A hash map from ids that does not box them.
 *
 * @param <V> the values
 */
public final class IntMap<V> {
  /** Ids come from the network, which must not be able to choose their collisions. */
  private final int multiplier = ThreadLocalRandom.current().nextInt() | 1;

  private List<@Nullable Node<V>> buckets = emptyBuckets(4);
  private int size;
  private @Nullable Node<V> latest;

  private static final class Node<V> {
    final int key;
    final V value;
    @Nullable Node<V> next;

    Node(int key, V value) {
      this.key = key;
      this.value = value;
    }
  }

  /** Returns the value of a key. */
  public @Nullable V get(int key) {
    Node<V> node = latest;
    if (node == null || node.key != key) {
      node = buckets.get(bucket(key));
      while (node != null && node.key != key) {
        node = node.next;
      }
      latest = node;
    }
    return node == null ? null : node.value;
  }

  /** Adds a key that is absent. */
  public void add(int key, V value) {
    if (++size > buckets.size()) {
      List<@Nullable Node<V>> old = buckets;
      buckets = emptyBuckets(2 * old.size());
      for (Node<V> chain : old) {
        while (chain != null) {
          Node<V> next = chain.next;
          link(chain);
          chain = next;
        }
      }
    }
    link(new Node<>(key, value));
  }

  /** Removes a key. */
  public void remove(int key) {
    latest = null;
    Node<V> node = buckets.set(bucket(key), null);
    while (node != null) {
      Node<V> next = node.next;
      if (node.key == key) {
        size--;
      } else {
        link(node);
      }
      node = next;
    }
  }

  private void link(Node<V> node) {
    node.next = buckets.set(bucket(node.key), node);
  }

  private int bucket(int key) {
    return (key * multiplier) >>> Integer.numberOfLeadingZeros(buckets.size() - 1);
  }

  private static <V> List<@Nullable Node<V>> emptyBuckets(int count) {
    return new ArrayList<>(Collections.<@Nullable Node<V>>nCopies(count, null));
  }
}
