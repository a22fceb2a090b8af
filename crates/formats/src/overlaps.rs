//! Decides which group keeps a face that is in several.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use galilei_core::{BoundaryKind, Elements, Mesh, Named, UnknownName};

/// What came of sharing out the faces.
#[derive(Default)]
struct Shares {
    /// The groups that lost a face to another.
    losers: BTreeSet<String>,
    /// The faces that were given two kinds, under the words that say so.
    conflicts: BTreeMap<String, Vec<usize>>,
}

/// The mesh in which the `mapped` groups keep their faces. Those of them that are left with none are
/// taken out of `mapped`.
pub(crate) fn assembled(
    mut elements: Elements,
    mapped: &mut Named<BoundaryKind>,
) -> Result<Mesh, String> {
    if mapped.is_empty() {
        return elements.assembled();
    }
    let dimension = if elements.by_dimension[2].is_empty() { 1 } else { 2 };
    elements.groups.retain(|(_, own, _)| *own == dimension);
    let Shares { losers, conflicts } = share_out(&mut elements, dimension, mapped);
    // Only a conflict on the boundary matters. As a group, it gets a patch just if it is there.
    let as_groups =
        conflicts.iter().map(|(words, faces)| (words.clone(), dimension, faces.clone()));
    elements.groups.splice(..0, as_groups);
    let mesh = elements.assembled()?;

    let patches: Vec<&String> = mesh.boundaries.iter().flat_map(|patch| &patch.name).collect();
    if let Some(&words) = patches.iter().find(|&&name| conflicts.contains_key(name)) {
        return Err(words.clone());
    }
    let has_a_patch = |name: &str| patches.iter().any(|own| *own == name);
    let is_known = |name: &str| has_a_patch(name) || losers.contains(name);
    if let Some((name, _)) = mapped.iter().find(|(name, _)| !is_known(name)) {
        let known: BTreeSet<_> = patches.iter().copied().chain(&losers).collect();
        return Err(UnknownName::new("group of the mesh's boundary", name, known).to_string());
    }
    *mapped =
        mapped.iter().filter(|(name, _)| has_a_patch(name)).map(|(n, &kind)| (n, kind)).collect();
    Ok(mesh)
}

/// Leaves each face in one group. Mapped groups choose first, from the smallest, so that one within
/// another keeps its name. The others follow in the order of the file.
fn share_out(elements: &mut Elements, dimension: usize, mapped: &Named<BoundaryKind>) -> Shares {
    let Elements { by_dimension, groups, .. } = elements;
    let kinds: Vec<_> = groups.iter().map(|(name, ..)| mapped.get(name)).collect();
    let mut order: Vec<usize> = (0..groups.len()).collect();
    order.sort_by_key(|&group| kinds[group].map_or(usize::MAX, |_| groups[group].2.len()));
    let (mut owners, mut shares) = (HashMap::new(), Shares::default());
    for group in order {
        for face in std::mem::take(&mut groups[group].2) {
            // Gmsh 2.2 and VTK list a face anew for each of its groups.
            let mut points = by_dimension[dimension - 1][face].to_vec();
            points.sort_unstable();
            let owner = *owners.entry(points).or_insert(group);
            if owner == group {
                groups[group].2.push(face);
                continue;
            }
            let [winner, loser] = [owner, group].map(|index| &groups[index].0);
            shares.losers.insert(loser.clone());
            if let (Some(first), Some(second)) = (kinds[owner], kinds[group])
                && first != second
            {
                let words = format!(
                    "the groups `{winner}` and `{loser}` share faces, which cannot be both {first} and \
                     {second}. Name only the group that is to have those faces, and give the other \
                     kind without a name"
                );
                shares.conflicts.entry(words).or_default().push(face);
            }
        }
    }
    shares
}

#[cfg(test)]
mod tests {
    use galilei_core::BoundaryKind::{Fixed, Slip};

    use super::*;

    /// The patches of a square, each with its count of faces, and then the groups still mapped.
    fn square(mapped: &[(&str, BoundaryKind)]) -> Result<String, String> {
        // The fifth line is the first again, and the sixth is the diagonal.
        let lines = [[0, 1], [1, 2], [2, 3], [3, 0], [1, 0], [0, 2]];
        let groups: [(&str, &[usize]); 5] = [
            ("all", &[0, 1, 2, 3]),
            ("inlet", &[4]),
            ("sea", &[0]),
            ("lid", &[2, 5]),
            ("side", &[3, 5]),
        ];
        let elements = Elements {
            points: vec![[0.0, 0.0, 0.0], [1.0, 0.0, 0.0], [1.0, 1.0, 0.0], [0.0, 1.0, 0.0]],
            by_dimension: [
                lines.into_iter().collect(),
                [[0, 1, 2], [0, 2, 3]].into_iter().collect(),
                Default::default(),
            ],
            groups: groups.map(|(name, faces)| (name.into(), 1, faces.into())).into(),
        };
        let mut mapped = mapped.iter().copied().collect();
        let patches = assembled(elements, &mut mapped)?.boundaries.into_iter();
        let patches = patches.map(|patch| format!("{}={}", patch.name.unwrap(), patch.faces.len()));
        Ok(patches.chain(mapped.iter().map(|(name, _)| name.into())).collect::<Vec<_>>().join(" "))
    }

    #[test]
    fn a_mapped_group_keeps_the_faces_that_it_shares() {
        assert_eq!(square(&[]).unwrap(), "all=4");
        assert_eq!(square(&[("inlet", Fixed)]).unwrap(), "all=3 inlet=1 inlet");
        assert_eq!(square(&[("all", Fixed)]).unwrap(), "all=4 all");
    }

    #[test]
    fn groups_of_one_kind_may_share_faces() {
        assert_eq!(square(&[("all", Slip), ("sea", Slip)]).unwrap(), "all=3 sea=1 all sea");
        assert_eq!(square(&[("inlet", Slip), ("sea", Slip)]).unwrap(), "all=3 inlet=1 inlet");
    }

    #[test]
    fn two_kinds_for_one_face_are_refused_unless_it_is_inside_the_mesh() {
        let why = square(&[("all", Slip), ("inlet", Fixed)]).unwrap_err();
        assert!(why.contains("`inlet` and `all` share faces, which cannot be both fixed and slip"));
        assert!(square(&[("lid", Slip), ("side", Fixed)]).is_ok());
    }

    #[test]
    fn a_group_within_another_is_suggested_for_a_slip() {
        assert!(square(&[("inlett", Fixed)]).unwrap_err().contains("did you mean `inlet`"));
    }
}
