//! The measures of motion as choices of a flag and of a file, beside the choices that a study has of its own.

/// Declares an enum with its own variants, and then a variant for each measure of motion.
macro_rules! with_measures_of_motion {
    ($(#[$attribute:meta])* pub enum $name:ident { $($own:tt)* }) => {
        $(#[$attribute])*
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Default, serde::Serialize, serde::Deserialize, clap::ValueEnum)]
        #[serde(rename_all = "snake_case")]
        #[value(rename_all = "snake_case")]
        pub enum $name {
            $($own)*
            /// The mean speed of the robots
            #[value(alias = "mean-speed")]
            MeanSpeed,
            /// The mean angular momentum around the centroid; counter-clockwise is positive
            #[value(alias = "angular-momentum")]
            AngularMomentum,
            /// The mean speed around the centroid; counter-clockwise is positive
            #[value(alias = "group-rotation")]
            GroupRotation,
            /// The mean squared distance from the centroid
            Scatter,
            /// The variance of the distances from the centroid
            #[value(alias = "radial-variance")]
            RadialVariance,
            /// How well the robots form a ring and face along it, from 0 to 1
            Circliness,
            /// How well the robots face one way, from 0 to 1
            Alignment,
        }

        impl $name {
            /// The measure of motion, if this is one.
            pub fn of_motion(self) -> Option<$crate::model::measures::Metric> {
                let all = <Self as clap::ValueEnum>::value_variants();
                let measures = $crate::model::measures::Metric::MOTION;
                (self as usize).checked_sub(all.len() - measures.len()).map(|index| measures[index])
            }
        }
    };
}
pub(crate) use with_measures_of_motion;
