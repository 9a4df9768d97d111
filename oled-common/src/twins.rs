//! Gives a blocking type and an async type the same methods from one definition.

/// Writes one list of methods into two `impl` blocks, a blocking one and an async one.
///
/// Write each method as the async type has it, with two differences: generic parameters go in
/// square brackets, and `maybe_await!(call)` takes the place of `call.await`. The blocking type gets
/// the same method without `async` and without the awaits. A method that is not `async` is the same
/// in both.
///
/// Documentation is shared too. What differs, which is usually the example, goes after the shared
/// part in `@blocking { .. } @async { .. }`. Attributes can go there too. The associated types of
/// a trait go before the methods, in `@both { .. }`.
///
/// ```
/// struct Lamp(bool);
/// struct AsyncLamp(bool);
///
/// oled_common::blocking_and_async! {
///     blocking { impl Lamp }
///     async { impl AsyncLamp }
///
///     async fn set[T: Into<bool>](&mut self, on: T) {
///         self.0 = on.into();
///     }
///
///     /// Switches the lamp on.
///     @blocking {
///         /// It returns when the lamp is lit.
///     }
///     @async {
///         /// The future ends when the lamp is lit.
///     }
///     pub async fn switch_on(&mut self) -> bool {
///         maybe_await!(self.set(true));
///         self.0
///     }
/// }
///
/// assert!(Lamp(false).switch_on());
/// assert!(embassy_futures::block_on(AsyncLamp(false).switch_on()));
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! blocking_and_async {
    (
        blocking { $($blocking_impl:tt)* }
        async { $($async_impl:tt)* }
        $(@both { $($types:tt)* })?
        $(
            $(#[$attribute:meta])*
            $(@blocking { $(#[$blocking_doc:meta])* } @async { $(#[$async_doc:meta])* })?
            $visibility:vis $($word:ident)+ $([$($generics:tt)*])? ($($parameters:tt)*)
            $(-> $result:ty)? $body:block
        )*
    ) => {
        // Each `const` is a scope for its own meaning of `maybe_await!`.
        const _: () = {
            #[allow(unused_macros, reason = "some lists have no I/O")]
            macro_rules! maybe_await { ($call:expr) => { $call }; }

            $($blocking_impl)* { $($($types)*)? $(
                $crate::blocking_and_async! {
                    @without_async [$(#[$attribute])* $($(#[$blocking_doc])*)? $visibility]
                    $($word)+ $(<$($generics)*>)? ($($parameters)*) $(-> $result)? $body
                }
            )*}
        };

        const _: () = {
            #[allow(unused_macros, reason = "some lists have no I/O")]
            macro_rules! maybe_await { ($call:expr) => { $call.await }; }

            $($async_impl)* { $($($types)*)? $(
                $(#[$attribute])* $($(#[$async_doc])*)?
                $visibility $($word)+ $(<$($generics)*>)? ($($parameters)*) $(-> $result)? $body
            )*}
        };
    };
    (@without_async [$($head:tt)*] $(async)? fn $($rest:tt)*) => { $($head)* fn $($rest)* };
}
