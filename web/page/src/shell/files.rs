//! Opens a problem's file, chosen or dropped on the page.

use crate::classroom;
use crate::services::{App, browser, storage};
use gloo_events::{EventListener, EventListenerOptions};
use rippler_view::worker::{Call, Reply};
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::spawn_local;
use web_sys::{DataTransfer, DragEvent, Event, File};

/// No problem is this large, even in UTF-16, so such a file is not read at all.
const LARGEST_FILE: f64 = 40e6;

pub fn listen(app: &App) -> [EventListener; 2] {
    let (window, app) = (browser::window(), app.clone());
    let options = EventListenerOptions::enable_prevent_default();
    [
        EventListener::new_with_options(&window, "dragover", options, |event| _ = claim(event)),
        EventListener::new_with_options(&window, "drop", options, move |event| {
            let files = browser::listed(claim(event).and_then(|dropped| dropped.files()));
            // The screen that marks a class takes its own.
            if app.link().screen != classroom::MARK {
                open_first(&app, files);
            }
        }),
    ]
}

/// Takes over a drag of files. Dragged text is left to the browser.
fn claim(event: &Event) -> Option<DataTransfer> {
    let dragged = event.dyn_ref::<DragEvent>()?.data_transfer()?;
    dragged.types().includes(&"Files".into(), 0).then(|| {
        event.prevent_default();
        dragged
    })
}

pub fn open_first(app: &App, files: Vec<File>) {
    let Some(file) = files.into_iter().next() else { return };
    let (app, name) = (app.clone(), file.name());
    spawn_local(async move {
        match read(&app, file).await {
            Ok(text) if name.ends_with(".md") => app.go(classroom::worksheet(&text)),
            Ok(problem) => {
                // It may be too large for the address to keep.
                storage::save(storage::DRAFT, &problem);
                app.open(problem);
            }
            Err(why) => app.set_alert(Some(format!("{name} could not be opened: {why}"))),
        }
    });
}

async fn read(app: &App, file: File) -> Result<String, String> {
    if file.size() > LARGEST_FILE {
        return Err("it is too large.".into());
    }
    let bytes = browser::file_bytes(file).await.ok_or("it is not a readable file.")?;
    match app.engine.call(Call::Read(bytes)).await.map_err(|stopped| stopped.to_string())? {
        Reply::Read(text) => text.map_err(|mistake| mistake.message),
        _ => Err("the engine did not understand it.".into()),
    }
}
