//! Copies changed parts of egui's textures, such as new glyphs, a row at a time.
//!
//! bevy_egui converts such a part pixel by pixel. In WebKit its loop has panicked with an index that the loop cannot
//! reach, so this module leaves it no parts to convert.

use bevy::prelude::{App, Assets, Entity, Image, IntoScheduleConfigs, PostUpdate, Query, Res, ResMut, Resource};
use bevy_egui::{EguiManagedTextures, EguiPostUpdateSet, EguiRenderOutput};
use egui::{ColorImage, ImageData, TextureId};

struct Patch {
    /// The egui context, and the texture's id in it.
    texture: (Entity, u64),
    corner: [usize; 2],
    image: ImageData,
}

#[derive(Resource, Default)]
struct PendingPatches(Vec<Patch>);

pub fn plugin(app: &mut App) {
    // A patch may belong to a texture that bevy_egui makes in the same frame.
    let update = bevy_egui::update_egui_textures_system;
    let systems = (take_patches.before(update), apply_patches.after(update));
    app.init_resource::<PendingPatches>().add_systems(PostUpdate, systems.in_set(EguiPostUpdateSet::PostProcessOutput));
}

fn take_patches(mut outputs: Query<(Entity, &mut EguiRenderOutput)>, mut pending: ResMut<PendingPatches>) {
    for (context, mut output) in &mut outputs {
        for (id, deltas) in &mut output.textures_delta.set {
            let TextureId::Managed(id) = *id else { continue };
            // A whole new texture replaces the patches before it.
            let first_patch = deltas.iter().rposition(|delta| delta.pos.is_none()).map_or(0, |whole| whole + 1);
            let patches = deltas.drain(first_patch..);
            pending
                .0
                .extend(patches.filter_map(|delta| {
                    Some(Patch { texture: (context, id), corner: delta.pos?, image: delta.image })
                }));
            deltas.retain(|delta| delta.pos.is_none());
        }
    }
}

fn apply_patches(
    mut pending: ResMut<PendingPatches>,
    textures: Res<EguiManagedTextures>,
    mut images: ResMut<Assets<Image>>,
) {
    for Patch { texture, corner, image: ImageData::Color(patch) } in pending.0.drain(..) {
        let Some(mut image) = textures.get(&texture).and_then(|texture| images.get_mut(&texture.handle)) else {
            continue;
        };
        let width = image.width() as usize;
        if let Some(bytes) = &mut image.data {
            copy_rows(&patch, corner, bytes.as_chunks_mut().0, width);
        }
    }
}

fn copy_rows(patch: &ColorImage, [left, top]: [usize; 2], pixels: &mut [[u8; 4]], width: usize) {
    for (from, to) in patch.pixels.chunks(patch.width().max(1)).zip(pixels.chunks_mut(width).skip(top)) {
        to.iter_mut().skip(left).zip(from).for_each(|(to, from)| *to = from.to_array());
    }
}

#[cfg(test)]
mod tests {
    use egui::Color32;

    use super::*;

    #[test]
    fn a_patch_changes_only_its_own_rectangle() {
        let mut pixels = [[0; 4]; 12];
        let patch = ColorImage::new([2, 2], (1..=4).map(Color32::from_gray).collect());
        copy_rows(&patch, [1, 1], &mut pixels, 4);
        assert_eq!(pixels.map(|[red, ..]| red), [0, 0, 0, 0, 0, 1, 2, 0, 0, 3, 4, 0]);
    }
}
