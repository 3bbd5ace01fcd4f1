//! The file dialog's own texts, in the window's language.

use egui_file_dialog::FileDialogLabels;

use crate::language::tr;

pub fn dialog_labels() -> FileDialogLabels {
    let with_icon = |icon: &str, text: &str| format!("{icon}  {text}");
    FileDialogLabels {
        cancel: tr!("Cancel").into(),
        overwrite: tr!("Overwrite").into(),
        reload: with_icon("⟲", tr!("Reload")),
        working_directory: with_icon("↗", tr!("Go to the working folder")),
        show_hidden: tr!("Show hidden files").into(),
        show_system_files: tr!("Show system files").into(),
        heading_pinned: tr!("Pinned folders").into(),
        heading_places: tr!("Places").into(),
        heading_devices: tr!("Devices").into(),
        heading_removable_devices: tr!("Removable devices").into(),
        home_dir: with_icon("🏠", tr!("Home folder")),
        desktop_dir: with_icon("🖵", tr!("Desktop")),
        documents_dir: with_icon("🗐", tr!("Documents")),
        downloads_dir: with_icon("📥", tr!("Downloads")),
        audio_dir: with_icon("🎵", tr!("Music")),
        pictures_dir: with_icon("🖼", tr!("Pictures")),
        videos_dir: with_icon("🎞", tr!("Videos")),
        pin_folder: with_icon("📌", tr!("Pin this folder")),
        unpin_folder: with_icon("✖", tr!("Unpin this folder")),
        rename_pinned_folder: with_icon("✏", tr!("Rename")),
        selected_file: tr!("Selected file:").into(),
        file_name: tr!("File name:").into(),
        open_button: with_icon("🗀", tr!("Open")),
        save_button: with_icon("📥", tr!("Save")),
        cancel_button: format!("🚫 {}", tr!("Cancel")),
        // The dialog puts the file's name before this text.
        overwrite_file_modal_text: tr!("already exists. Do you want to overwrite it?").into(),
        err_empty_folder_name: tr!("The folder's name cannot be empty").into(),
        err_empty_file_name: tr!("The file's name cannot be empty").into(),
        err_directory_exists: tr!("A folder with this name already exists").into(),
        err_file_exists: tr!("A file with this name already exists").into(),
        ..FileDialogLabels::default()
    }
}
