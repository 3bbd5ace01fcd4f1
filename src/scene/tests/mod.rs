mod bundled;
mod poses;
mod scene_files;
