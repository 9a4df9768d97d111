//! Gives a blocking and an async display the same calls from one definition.

/// Each call is a body free of I/O, whose first argument names the display's `state` field. The
/// body may refuse its input with `?`, and its value is a job. The macro adds the call to both
/// types, where it passes the job to their private `run`. `Error` must be in scope.
/// Generic parameters go in square brackets.
#[doc(hidden)]
#[macro_export]
macro_rules! calls {
    (
        impl<$module:ident: $bound:path> $blocking:ident, $asynch:ident
        $(where [$($clause:tt)*])?;
        $(
            $(#[$attribute:meta])*
            pub fn $name:ident $([$($generics:tt)*])? ($state:ident $(, $argument:ident: $type:ty)* $(,)?) $body:block
        )*
    ) => {
        impl<$module: $bound, W: $crate::Wires> $blocking<$module, W> $(where $($clause)*)? {
            $(
                $(#[$attribute])*
                pub fn $name $(<$($generics)*>)? (&mut self $(, $argument: $type)*) -> Result<(), Error<W::Error>> {
                    let $state = &mut self.state;
                    let job = $body;
                    self.run(job)
                }
            )*
        }

        impl<$module: $bound, W: $crate::AsyncWires> $asynch<$module, W> $(where $($clause)*)? {
            $(
                $(#[$attribute])*
                pub async fn $name $(<$($generics)*>)? (&mut self $(, $argument: $type)*) -> Result<(), Error<W::Error>> {
                    let $state = &mut self.state;
                    let job = $body;
                    self.run(job).await
                }
            )*
        }
    };
}
