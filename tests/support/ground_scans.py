"""Small plots of trees with known measures, as if scanned from all sides."""

from typing import NamedTuple

import numpy as np

from crownwise.core.io.points.output import unclassified, write_points


class Tree(NamedTuple):
    """A paraboloid stem under a conical crown. Places are x + iy."""

    place: complex
    dbh: float
    height: float
    lean: complex = 0j
    #: Where the crown begins, as a share of the height; 1 is no crown.
    base: float = 0.6

    @property
    def volume(self):
        return np.pi / 8 * self.diameter(0) ** 2 * self.height

    def diameter(self, level):
        return self.dbh * np.sqrt(np.clip(self.height - level, 0, None) / (self.height - 1.3))

    def centre(self, level):
        return self.place + self.lean * (level - 1.3)

    def points(self, rng, per_metre=150):
        z = rng.uniform(0, self.height, int(per_metre * self.height))
        out = self.diameter(z) / 2
        # Leaves lie in whorls, so that the stem shows between them.
        count = int(120 * self.height * (1 - self.base))
        up = rng.uniform(self.base, 1, count) * self.height
        reach = 2 * (self.height - up) / (self.height * (1 - self.base) + 1e-9)
        z, out = np.r_[z, up], np.r_[out, reach * np.sqrt(rng.random(count))]
        places = self.centre(z) + out * np.exp(2j * np.pi * rng.random(len(z)))
        return np.c_[places.real, places.imag, z]


def cloud(trees, radius=8, noise=0.005, per_metre=150, floor=25, seed=1):
    """The points on level ground at z = 0, with `floor` points per square metre of it."""
    rng = np.random.default_rng(seed)
    ground = rng.uniform(
        (-radius, -radius, 0), (radius, radius, 0), (int(4 * floor * radius**2), 3)
    )
    ground = ground[np.hypot(*ground[:, :2].T) < radius]
    xyz = np.vstack([ground, *(tree.points(rng, per_metre) for tree in trees)])
    return xyz + rng.normal(0, noise, xyz.shape)


def stand(seed, side=70, count=190):
    """Trees at least 3 m apart on a square about 0."""
    rng, trees = np.random.default_rng(seed), []
    for place in rng.uniform(-side / 2, side / 2, (count * 3, 2)) @ [1, 1j]:
        if len(trees) < count and all(abs(place - tree.place) > 3 for tree in trees):
            dbh = rng.uniform(0.18, 0.4)
            trees.append(Tree(place, dbh, 6 + 25 * dbh))
    return trees


def saved(path, xyz, crs=""):
    path.parent.mkdir(exist_ok=True)
    write_points(path, unclassified(xyz), crs)
    return path
