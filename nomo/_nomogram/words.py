"""The wording of nomograms."""

from nomo.spec import Words

words = Words(__file__, "common")
