//! Numbers the regions of a raster: cells of one value that share edges.

/// Each cell's region, 0 for none, in a grid with an empty border all around.
pub(super) struct Regions {
    pub(super) numbers: Vec<u32>,
    pub(super) stride: usize,
    /// The value of each region, from region 1 on. Regions are numbered in the order of their first cells.
    pub(super) values: Vec<u8>,
}

impl Regions {
    /// `width` is not 0.
    pub(super) fn of(cells: &[u8], width: usize) -> Self {
        let stride = width + 2;
        let mut numbers = vec![0; stride * (cells.len().div_ceil(width) + 2)];
        let mut sets = Sets(vec![(0, 0)]);
        let (mut above, mut current) = (Vec::new(), Vec::new());
        for (row, numbers) in cells.chunks(width).zip(numbers.chunks_mut(stride).skip(1)) {
            let (mut start, mut passed) = (0, 0);
            for cells in row.chunk_by(|left, right| left == right) {
                let end = start + cells.len();
                if let Some(&value @ 1..) = cells.first() {
                    while above.get(passed).is_some_and(|run: &Run| run.end <= start) {
                        passed += 1;
                    }
                    let touching = above.iter().skip(passed).take_while(|run| run.start < end);
                    let joined = touching.filter(|run| run.value == value).map(|run| run.set);
                    let set = joined.reduce(|one, other| sets.join(one, other)).unwrap_or_else(|| sets.add(value));
                    numbers.get_mut(start + 1..=end).unwrap_or_default().fill(set);
                    current.push(Run { start, end, value, set });
                }
                start = end;
            }
            std::mem::swap(&mut above, &mut current);
            current.clear();
        }
        let (regions, values) = sets.numbered();
        numbers.iter_mut().for_each(|number| *number = regions.get(*number as usize).copied().unwrap_or_default());
        Self { numbers, stride, values }
    }

    pub(super) fn at(&self, index: usize) -> u32 {
        self.numbers.get(index).copied().unwrap_or_default()
    }
}

struct Run {
    start: usize,
    end: usize,
    value: u8,
    set: u32,
}

/// Union-find: each set's parent, which is never a later set, and its value.
struct Sets(Vec<(u32, u8)>);

impl Sets {
    fn add(&mut self, value: u8) -> u32 {
        let set = self.0.len() as u32;
        self.0.push((set, value));
        set
    }

    fn join(&mut self, one: u32, other: u32) -> u32 {
        let (one, other) = (self.root(one), self.root(other));
        self.attach(one.max(other), one.min(other));
        one.min(other)
    }

    fn root(&mut self, mut set: u32) -> u32 {
        while self.parent(set) != set {
            let grandparent = self.parent(self.parent(set));
            self.attach(set, grandparent);
            set = grandparent;
        }
        set
    }

    fn parent(&self, set: u32) -> u32 {
        self.0.get(set as usize).map_or(set, |entry| entry.0)
    }

    fn attach(&mut self, set: u32, parent: u32) {
        if let Some(entry) = self.0.get_mut(set as usize) {
            entry.0 = parent;
        }
    }

    /// The region of each set, and the value of each region.
    fn numbered(self) -> (Vec<u32>, Vec<u8>) {
        let (mut regions, mut values) = (vec![0], Vec::new());
        for (parent, value) in self.0.into_iter().skip(1) {
            regions.push(regions.get(parent as usize).copied().unwrap_or_else(|| {
                values.push(value);
                values.len() as u32
            }));
        }
        (regions, values)
    }
}
