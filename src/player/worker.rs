//! Slow work, kept off the window's thread.

use std::panic;
use std::thread::{self, JoinHandle};

/// Runs one job at a time, and wants only the result of the latest.
pub struct Worker<T> {
    running: Option<JoinHandle<T>>,
    waiting: Option<Box<dyn FnOnce() -> T + Send>>,
}

impl<T> Default for Worker<T> {
    fn default() -> Self {
        Self { running: None, waiting: None }
    }
}

impl<T: Send + 'static> Worker<T> {
    pub fn start(&mut self, job: impl FnOnce() -> T + Send + 'static) {
        match self.running {
            Some(_) => self.waiting = Some(Box::new(job)),
            None => self.running = Some(spawn(job)),
        }
    }

    pub fn is_busy(&self) -> bool {
        self.running.is_some()
    }

    /// The result of the latest job, once.
    pub fn poll(&mut self) -> Option<T> {
        let finished = self.running.take_if(|job| job.is_finished())?;
        let result = finished.join().unwrap_or_else(|cause| panic::resume_unwind(cause));
        self.running = self.waiting.take().map(spawn);
        self.running.is_none().then_some(result)
    }
}

/// The job gets a pool of its own, so that the rasterizer never waits behind its parallel parts.
fn spawn<T: Send + 'static>(job: impl FnOnce() -> T + Send + 'static) -> JoinHandle<T> {
    thread::spawn(|| match rayon::ThreadPoolBuilder::new().build() {
        Ok(pool) => pool.install(job),
        Err(_) => job(),
    })
}
