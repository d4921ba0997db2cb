//! A directed graph that reuses its memory, and its strongly connected components (Tarjan).

const UNSEEN: u32 = u32::MAX;

#[derive(Default)]
pub struct Graph {
    successors: Vec<Vec<u32>>,
    nodes: usize,
    /// When each node was first reached, and the earliest open node that it reaches.
    order: Vec<u32>,
    low: Vec<u32>,
    component: Vec<u32>,
    open: Vec<u32>,
    /// The current path: each node with the number of its edges already followed.
    path: Vec<(usize, usize)>,
}

impl Graph {
    /// Starts again with no edges.
    pub fn reset(&mut self, nodes: usize) {
        self.nodes = nodes;
        self.successors.resize_with(nodes.max(self.successors.len()), Vec::new);
        self.successors[..nodes].iter_mut().for_each(Vec::clear);
    }

    #[inline]
    pub fn add_edge(&mut self, from: usize, to: usize) {
        self.successors[from].push(to as u32);
    }

    #[inline]
    pub fn successors(&self, node: usize) -> &[u32] {
        &self.successors[node]
    }

    /// For each node, a number that it shares with the others of its component.
    pub fn components(&mut self) -> &[u32] {
        let Graph { successors, nodes, order, low, component, open, path } = self;
        for table in [&mut *order, &mut *low, &mut *component] {
            table.clear();
            table.resize(*nodes, UNSEEN);
        }
        let mut clock = 0;
        for root in 0..*nodes {
            if order[root] == UNSEEN {
                path.push((root, 0));
            }
            while let Some((node, followed)) = path.pop() {
                if followed == 0 {
                    (order[node], low[node]) = (clock, clock);
                    clock += 1;
                    open.push(node as u32);
                }
                // After a descent, the edge that led to it is looked at again for its result.
                let mut edges =
                    successors[node].iter().enumerate().skip(followed.saturating_sub(1));
                let unseen = edges.find(|&(_, &next)| {
                    if component[next as usize] == UNSEEN {
                        low[node] = low[node].min(low[next as usize]);
                    }
                    order[next as usize] == UNSEEN
                });
                if let Some((edge, &next)) = unseen {
                    path.extend([(node, edge + 1), (next as usize, 0)]);
                } else if low[node] == order[node] {
                    while component[node] == UNSEEN {
                        component[open.pop().expect("the node is open") as usize] = node as u32;
                    }
                }
            }
        }
        component
    }
}
