//! Calls functions in a way that hides their arguments, and the use of their result, from the
//! optimiser.

use core::{hint::black_box, mem::MaybeUninit, pin::pin};

/// Returns a value that the optimiser must assume to be any value of its type.
pub fn any<T>() -> T {
    let mut value = MaybeUninit::uninit();
    black_box(&mut value);
    // SAFETY: this firmware never runs, and the compiler must assume that `black_box` wrote a value.
    unsafe { value.assume_init() }
}

/// Polls `future` from any state that it can be in, then drops it in any state.
pub fn poll(future: impl Future) {
    let mut future = pin!(future);
    let _ = black_box(black_box(future.as_mut()).poll(any()));
    black_box(future);
}

/// A function that can be called with [`any`] for each argument, `self` included.
pub trait Opaque<Arguments> {
    type Output;

    fn call_with_any(self) -> Self::Output;
}

macro_rules! arities {
    ($(($($argument:ident)*))*) => {$(
        impl<F: FnOnce($($argument),*) -> R, R, $($argument),*> Opaque<($($argument,)*)> for F {
            type Output = R;

            #[inline(never)]
            fn call_with_any(self) -> R {
                black_box(self($(any::<$argument>()),*))
            }
        }
    )*};
}

arities!(() (A) (A B) (A B C) (A B C D) (A B C D E));

/// Calls functions with unknown arguments. It takes `Type: method, method, ...` or
/// `function, function, ...`.
#[macro_export]
macro_rules! call {
    ($type:ty: $($method:ident $(::<$($generic:ty),+>)?),+ $(,)?) => {
        $crate::call!($(<$type>::$method $(::<$($generic),+>)?),+)
    };
    ($($function:expr),+ $(,)?) => {{
        $(let _ = $crate::Opaque::call_with_any($function);)+
    }};
}

/// Does what [`call`] does, for functions that use the bus. Each result goes to the program's own
/// `finish`, which polls it in the async program.
#[macro_export]
#[expect(
    clippy::crate_in_macro_def,
    reason = "each program has its own `finish`"
)]
macro_rules! send {
    ($type:ty: $($method:ident $(::<$($generic:ty),+>)?),+ $(,)?) => {
        $crate::send!($(<$type>::$method $(::<$($generic),+>)?),+)
    };
    ($($function:expr),+ $(,)?) => {{
        $(crate::finish($crate::Opaque::call_with_any($function));)+
    }};
}
