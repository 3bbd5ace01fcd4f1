//! Finds a graphics back end that works. Bevy would try only one, and cannot set up OpenGL for a display.

use std::sync::Arc;

use bevy::prelude::{App, Plugin};
use bevy::render::renderer::{RenderAdapter, RenderAdapterInfo, RenderInstance, RenderQueue, WgpuWrapper};
use bevy::render::settings::{RenderCreation, WgpuSettings};
use bevy::tasks::block_on;
use bevy::winit::DisplayHandleWrapper;
use wgpu::{Adapter, Backends, DeviceDescriptor, DeviceType, Features, Instance, InstanceDescriptor};

/// The back ends, in the order in which they are tried.
const BACK_ENDS: [(Backends, &str); 4] = [
    (Backends::METAL, "Metal"),
    (Backends::VULKAN, "Vulkan"),
    (Backends::DX12, "DirectX 12"),
    (Backends::GL, "OpenGL"),
];

/// Replaces Bevy's `RenderPlugin`. It creates that plugin with this function after the display is open.
pub struct Graphics(pub fn(RenderCreation) -> bevy::render::RenderPlugin);

/// The error of each back end. A plugin can fail only by unwinding, and this is the payload.
pub struct NoGraphics(pub Vec<String>);

impl Plugin for Graphics {
    fn build(&self, app: &mut App) {
        match first_that_works(app.world().resource()) {
            Ok(creation) => _ = app.add_plugins(self.0(creation)),
            Err(reasons) => std::panic::resume_unwind(Box::new(reasons)),
        }
    }
}

/// Software rendering comes last, because an old graphics card may have only an OpenGL driver.
fn first_that_works(display: &DisplayHandleWrapper) -> Result<RenderCreation, NoGraphics> {
    // These settings follow WGPU_BACKEND and WGPU_POWER_PREF.
    let settings = WgpuSettings::default();
    let allowed = settings.backends.unwrap_or_default() & Instance::enabled_backend_features();
    let (mut reasons, mut in_software) = (Vec::new(), None);
    for (backends, name) in BACK_ENDS.into_iter().filter(|(backends, _)| allowed.contains(*backends)) {
        let mut descriptor = InstanceDescriptor::new_with_display_handle(Box::new(display.0.clone()));
        (descriptor.backends, descriptor.flags) = (backends, settings.instance_flags);
        let instance = Instance::new(descriptor);
        let options = wgpu::RequestAdapterOptions { power_preference: settings.power_preference, ..Default::default() };
        let Ok(adapter) = block_on(instance.request_adapter(&options)) else {
            reasons.push(format!("{name}: no driver"));
            continue;
        };
        let is_software = adapter.get_info().device_type == DeviceType::Cpu;
        if is_software && in_software.is_some() {
            continue;
        }
        match open(instance, adapter) {
            Ok(creation) if is_software => in_software = Some(creation),
            Ok(creation) => return Ok(creation),
            Err(error) => reasons.push(format!("{name}: {error}")),
        }
    }
    in_software.ok_or(NoGraphics(reasons))
}

fn open(instance: Instance, adapter: Adapter) -> Result<RenderCreation, wgpu::RequestDeviceError> {
    let (device, queue) = block_on(adapter.request_device(&DeviceDescriptor {
        required_features: adapter.features() & Features::TEXTURE_ADAPTER_SPECIFIC_FORMAT_FEATURES,
        required_limits: adapter.limits(),
        ..Default::default()
    }))?;
    Ok(RenderCreation::manual(
        device.into(),
        RenderQueue(Arc::new(WgpuWrapper::new(queue))),
        RenderAdapterInfo(WgpuWrapper::new(adapter.get_info())),
        RenderAdapter(Arc::new(WgpuWrapper::new(adapter))),
        RenderInstance(Arc::new(WgpuWrapper::new(instance))),
    ))
}
