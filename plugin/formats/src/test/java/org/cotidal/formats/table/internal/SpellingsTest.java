package org.cotidal.formats.table.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class SpellingsTest {
    @Test
    void everySpellingIsARegularExpressionWithItsReferencesFilledIn() {
        assertThat(Spellings.names()).isNotEmpty().allSatisfy(name -> assertThat(
                        Spellings.pattern(name).pattern())
                .doesNotContain("${"));
    }

    @Test
    void everyZoneCanBeReadAndNoMeaningIsHiddenByOneThatHoldsAnywhere() {
        assertThat(ZoneNames.names())
                .filteredOn(name -> !name.startsWith("@"))
                .isNotEmpty()
                .allSatisfy(name -> {
                    List<ZoneNames.Meaning> meanings = ZoneNames.meanings(name);
                    assertThat(meanings.subList(0, meanings.size() - 1))
                            .noneMatch(meaning -> meaning.areas().isEmpty());
                });
    }

    @Test
    void everyAbbreviationThatIsLeftOutOfAKeyIsAZone() {
        for (String name : List.of("UTC", "GMT", "MESZ", "CEST", "AKST", "AEDT", "NZST", "EST", "PDT", "IST", "BST")) {
            assertThat(name).matches(Spellings.pattern("zone.inHeading"));
            assertThat(ZoneNames.of(name)).isNotEmpty();
        }
    }
}
