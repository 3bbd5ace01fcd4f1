mod bundled;
mod generated_tables;
mod poses;
mod scene_files;
